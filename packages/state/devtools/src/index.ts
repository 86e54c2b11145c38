export { provideAdkDevtools } from './provide';
